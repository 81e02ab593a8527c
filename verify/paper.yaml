# The outline of the paper audited. `displays` gives, in order, the line of the LaTeX source at
# which each displayed formula of a section begins: the ninth of E.2 has the id E.2#9.
# `mathaudit outline paper.tex --write verify` writes these lines, and fingerprints.tsv.
title: Self-Concordant Perturbations for Linear Bandits
authors: [Lucas Lévy, Jean-Lou Valeau, Arya Akhavan, Patrick Rebeschini]
reference: COLT 2026, arXiv 2510.24187
url: https://arxiv.org/abs/2510.24187
sha256: 87a983e4507205cc2f4c416e6b63669df41d0c2cf17aee6e3130957427a73c5b # of paper.tex

results:
  - Theorem 2
  - Theorem 3
  - Theorem 5
  - Proposition 6
  - Proposition 7
  - Proposition 8
  - Proposition 9
  - Proposition 10
  - Proposition 11
  - Lemma 12
  - Lemma 13
  - Lemma 14

transcribed: model-transcribed

limits:
  - >-
    The formulas and the statements of the results were model-transcribed from the paper's source.
    Each is shown exactly as it was checked, so that a reader can compare it with the paper.
  - >-
    A closed chain trusts the textbook theorems that it cites, as they are stated here. Their
    statements were written by a model too, and tried on instances only.
  - >-
    A supported claim held in every case tried, which is no proof. The evidence names the cases.
  - The account of earlier work and claims of novelty were not audited.
  - >-
    A proved claim trusts the kernel of this project and the exact and ball arithmetic of FLINT.
    Only the claims marked as certified were also checked by Coq.
  - >-
    Simulations try a few loss sequences. They can contradict a worst-case bound, and never
    establish one.

sections:
  - id: "1"
    title: "Introduction"
  - id: "2"
    title: "Problem setting"
    displays: [115]
  - id: "3"
    title: "Main results"
    displays: [129, 137, 162, 170]
  - id: "4"
    title: "Gradient-Based Prediction"
  - id: "4.1"
    title: "Follow-the-leader algorithms"
    displays: [185, 190, 204]
  - id: "4.2"
    title: "Gradient-based prediction for bandits"
    displays: [239]
  - id: "5"
    title: "From Self-Concordant Regularization to Self-Concordant Perturbations"
  - id: "5.1"
    title: "Self-concordant barriers"
    displays: [268, 272, 278, 283]
  - id: "5.2"
    title: "Self-concordant regularization"
  - id: "5.3"
    title: "Self-concordant FTPL"
    displays: [311, 336, 343]
  - id: "6"
    title: "Analysis of SC-FTPL for Two Specific Action Sets"
  - id: "6.1"
    title: "The hypercube"
    displays: [364, 371, 379, 392, 401]
  - id: "6.2"
    title: "The ball"
    displays: [421, 426, 458, 466]
  - id: "7"
    title: "Future directions"
  - id: "A"
    title: "Notation"
    displays: [513]
  - id: "B"
    title: "Heavy tails"
    displays: [527, 534, 538, 541, 545, 549, 554, 562, 566]
  - id: "C"
    title: "Proof of Self-Concordance Results"
  - id: "C.1"
    title: "The Bregman bound"
    displays: [577, 581]
  - id: "C.2"
    title: "Proofs of Lemma 13 and Theorem 5"
    displays: [592, 599, 603, 609, 613, 615, 617, 625, 631, 638, 642, 646, 650, 652, 661, 667]
  - id: "D"
    title: "Estimation Scheme of Sc-Ftpl"
  - id: "D.1"
    title: "Proof of Proposition 6"
    displays: [678, 682, 686, 692, 694]
  - id: "D.2"
    title: "A singular second moment"
    displays: [701, 710, 715, 720]
  - id: "E"
    title: "Proofs of Results on the Hypercube"
  - id: "E.1"
    title: "Proof of Proposition 7"
    displays: [733, 740, 742]
  - id: "E.2"
    title: "Proof of Proposition 8"
    displays: [751, 753, 757, 758, 761, 768, 770, 772, 777, 779, 781, 783, 790, 793, 799, 806, 812,
      822, 826, 830, 835, 838, 844, 848, 853, 858]
  - id: "E.3"
    title: "Proof of Theorem 2"
    displays: [866, 872, 874]
  - id: "E.4"
    title: "Cost on the hypercube"
    displays: [885, 889, 894, 896]
  - id: "F"
    title: 'Proofs of Results on the $\ell_2$ Ball'
  - id: "F.1"
    title: "Proofs of Lemma 14 and Proposition 9"
    displays: [908, 914, 916, 918, 920, 922, 926, 928, 933, 937, 939, 941, 943]
  - id: "F.2"
    title: "Proof of Proposition 10"
    displays: [955, 963, 968, 970, 972, 974, 980, 984, 988, 993, 996, 1001, 1005, 1009, 1015, 1020,
      1025, 1029, 1033, 1037, 1044, 1051, 1056, 1060, 1064, 1069, 1074, 1076, 1078, 1080, 1085,
      1087, 1093, 1098, 1101, 1103, 1105, 1107, 1110, 1117, 1122, 1128, 1132, 1138, 1143, 1146,
      1148, 1150, 1152, 1154, 1156]
  - id: "F.3"
    title: "Proof of Theorem 3"
    displays: [1165, 1167, 1169, 1175, 1180, 1182, 1187, 1189, 1193, 1197, 1201, 1205, 1211, 1216,
      1220, 1226, 1230, 1234, 1238, 1242, 1247]
  - id: "F.4"
    title: "Cost on the ball"
    displays: [1261, 1262, 1266, 1270, 1272, 1280, 1288]
  - id: "textbook"
    title: "Beyond the paper: textbook theorems"
  - id: "sharpness"
    title: "Beyond the paper: sharper constants"
  - id: "constructions"
    title: "Beyond the paper: new action sets from old"
