# The report, the errata, the notebooks, and the summary that passes or fails a run.

MUTATION = ["results/mutation.json"] * config["mutation"]
REPORTED = {
    "verdicts": "results/verdicts.json",
    "mutation": MUTATION,
    "captions": expand("results/figures/{name}.json", name=FIGURES),
    "pictures": expand("results/figures/{name}.png", name=FIGURES),
}
# For each target: the file to read, the mutants that count, and what must be written first.
SUMMARIES = {
    "verify": {"read": "results/verdicts.json", "mutation": []},
    "mutate": {"read": "results/mutation.json", "mutation": "results/mutation.json"},
    "report": {
        "read": "results/report.html",
        "mutation": MUTATION,
        "errata": ["results/errata.md", "results/errata.tex"],
    },
}


localrules:
    provenance,
    summary,


rule provenance:
    input:
        **REPORTED,
        code=code("workflow/scripts/provenance.py"),
    output:
        "results/provenance.json",
    log:
        "results/logs/provenance.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        script=str(ROOT / "workflow" / "scripts" / "provenance.py"),
        config=lambda w: json.dumps(config, sort_keys=True),
        checkout=checkout(),
    shell:
        "python {params.script:q} --config {params.config:q} --checkout {params.checkout:q}"
        " --out {output:q} > {log:q} 2>&1"


rule report_page:
    input:
        **REPORTED,
        provenance="results/provenance.json",
        certificates=certificates_at_hand(),
        code=code("mathaudit.report"),
    output:
        "results/report.html",
    log:
        "results/logs/report.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        mutation=[f"--mutation={path}" for path in MUTATION],
        coq=[f"--certificates={CERTIFICATES}", f"--written={WRITTEN}"],
    shell:
        "mathaudit report --step page --verdicts {input.verdicts:q} {params.mutation:q}"
        " --provenance {input.provenance:q} --figures {input.captions:q} {params.coq:q}"
        " --recheck 'scftpl recheck' --html {output:q} > {log:q} 2>&1"


rule errata:
    input:
        verdicts="results/verdicts.json",
        code=code("mathaudit.report.errata"),
    output:
        md="results/errata.md",
        tex="results/errata.tex",
    log:
        "results/logs/errata.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "mathaudit report --step errata --verdicts {input.verdicts:q}"
        " --md {output.md:q} --tex {output.tex:q} > {log:q} 2>&1"


rule summary:
    input:
        unpack(lambda w: SUMMARIES[w.target]),
        verdicts="results/verdicts.json",
        code=code("mathaudit.report.summary"),
    output:
        "results/summary/{target}.txt",
    log:
        "results/logs/summary/{target}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "mathaudit report --step summary --verdicts {input.verdicts:q} --read {input.read:q}"
        " --mutation {input.mutation:q} --out {output:q} > {log:q} 2>&1"


rule notebook:
    input:
        script=lambda w: str(ROOT / w.folder / f"{w.name}.py"),
        # A figure's own job has every run that the script reads among its inputs.
        figure=lambda w: [f"results/figures/{w.name}.png"] * (w.folder == "figures"),
        code=lambda w: code(f"{w.folder}/{w.name}.py", "workflow/scripts/notebook.py"),
    output:
        "results/notebooks/{folder}/{name}.ipynb",
    log:
        "results/logs/notebooks/{folder}/{name}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=2000,
        runtime=30,
    params:
        runner=str(ROOT / "workflow" / "scripts" / "notebook.py"),
        settings=lambda w: settings() * (w.folder == "verify"),
    shell:
        "python -P {params.runner:q} {input.script:q} {params.settings:q}"
        " --out {output:q} > {log:q} 2>&1"
