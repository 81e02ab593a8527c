# Coq's second signature. No other target needs Coq, or asks for what is made here.

WRITTEN = ROOT / "verify" / "coq"
CERTIFICATES = "results/certificates.json"
CERTIFYING = "certify" in getattr(workflow.dag_settings, "targets", ())

if CERTIFYING and not shutil.which("coqc"):
    from mathaudit.coq.checker import INSTALL

    sys.exit(INSTALL)


def written_proofs():
    files = [str(path) for path in WRITTEN.glob("*") if path.suffix in (".v", ".yaml")]
    return sources.stamp(Path("results/code/written-proofs.txt"), files)


def certificates_at_hand():
    """Inputs for the report. A digest stands for the certificates, lest Snakemake renew them."""
    if CERTIFYING:
        return [CERTIFICATES]
    found = [CERTIFICATES] * Path(CERTIFICATES).is_file()
    return [sources.stamp(Path("results/code/certificates.txt"), found), written_proofs()]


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
        "{STEP} certify {params.sheets:q} {params.claims:q} --verdicts {input.verdicts:q}"
        " --written {params.written:q} --jobs {threads} --scripts {output.scripts:q}"
        " --out {output.certificates:q} > {output.summary:q} 2> {log:q}"
