"""Cases, Monte-Carlo and mpmath: they can support a claim and propose a witness."""
