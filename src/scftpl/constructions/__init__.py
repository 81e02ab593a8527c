"""Action sets made from others. verify/82_constructions.py states the facts that they rest on."""
