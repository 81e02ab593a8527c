# The audit of "Self-Concordant Perturbations for Linear Bandits". See README.md.


include: "workflow/rules/common.smk"
include: "workflow/rules/verify.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/certify.smk"
include: "workflow/rules/report.smk"


rule report:
    default_target: True
    input:
        "results/summary/report.txt",
        rules.figures.input,


rule verify:
    input:
        "results/summary/verify.txt",


rule mutate:
    input:
        "results/summary/mutate.txt",


rule certify:
    input:
        CERTIFICATES,


rule notebooks:
    input:
        expand("results/notebooks/verify/{name}.ipynb", name=SHEETS),
        expand("results/notebooks/figures/{name}.ipynb", name=FIGURES),


onsuccess:
    print_summary()
