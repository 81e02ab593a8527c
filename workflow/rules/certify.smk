# Coq's second signature. No other target needs Coq, or asks for what is made here.

if CERTIFYING and not shutil.which("coqc"):
    from mathaudit.coq.checker import INSTALL

    sys.exit(INSTALL)


rule certificates:
    input:
        verdicts="results/verdicts.json",
        written=written_proofs(),
        code=code("mathaudit.commands.certify_job"),
    output:
        certificates=CERTIFICATES,
        scripts=directory("results/coq"),
        summary="results/summary/certify.txt",
    log:
        "results/logs/certify.log",
    conda:
        ENVIRONMENT
    threads: 4
    resources:
        mem_mb=4000,
        runtime=60,
    params:
        sheets=[str(ROOT / "verify" / f"{name}.py") for name in SHEETS],
        claims=lambda w: [f"--claims={config[key]}" for key in ["claims"] if key in config],
        written=str(WRITTEN),
    shell:
        "mathaudit report --step certify {params.sheets:q} {params.claims:q}"
        " --verdicts {input.verdicts:q} --written {params.written:q}"
        " --jobs {threads} --scripts {output.scripts:q}"
        " --out {output.certificates:q} > {output.summary:q} 2> {log:q}"
