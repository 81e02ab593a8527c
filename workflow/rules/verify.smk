# Claims to verdicts. A job checks a whole file, since every job pays for its imports.

SHEETS = scripts_in("verify")
PRINT = ["results/print.json"] * ("paper" in config)


rule check_sheet:
    input:
        sheet=lambda w: str(ROOT / "verify" / f"{w.sheet}.py"),
        code=lambda w: code(f"verify/{w.sheet}.py", "mathaudit.commands.sheet_job"),
    output:
        "results/claims/{sheet}.json",
    log:
        "results/logs/claims/{sheet}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=120,
    params:
        settings=settings(),
    shell:
        "mathaudit report --step sheet {input.sheet:q} {params.settings:q}"
        " --out {output:q} > {log:q} 2>&1"


if "claims" in config:

    rule check_reviewer_claims:
        input:
            # Its digest stands for the file, whose name may hold braces that look like wildcards.
            content=sources.stamp(Path("results/code/reviewer-claims.txt"), [config["claims"]]),
            code=code("mathaudit.audit.reviewer_job"),
        output:
            "results/reviewer-claims.json",
        log:
            "results/logs/reviewer-claims.log",
        priority: 100  # a mistake in the file should stop the run at once
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
            runtime=120,
        params:
            claims=lambda w: config["claims"],
            digits=config["digits"],
            timeout=config["claims_timeout"],
        shell:
            "mathaudit report --step claims --claims={params.claims:q} --out {output:q}"
            " --digits {params.digits} --timeout {params.timeout} > {log:q} 2>&1"


if "paper" in config:

    rule hold_against_source:
        input:
            content=sources.stamp(Path("results/code/paper.txt"), source_files(config["paper"])),
            sheets=expand(str(ROOT / "verify" / "{sheet}.py"), sheet=SHEETS),
            code=code(
                *(f"verify/{sheet}.py" for sheet in SHEETS),
                "verify/fingerprints.tsv",
                "mathaudit.commands.print_job",
            ),
        output:
            PRINT,
        log:
            "results/logs/print.log",
        priority: 100  # a source that cannot be read should stop the run at once
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=2000,
            runtime=120,
        params:
            paper=lambda w: config["paper"],
            settings=settings(),
        shell:
            "mathaudit report --step print {input.sheets:q} --paper={params.paper:q}"
            " {params.settings:q} --out {output:q} > {log:q} 2>&1"


rule verdicts:
    input:
        parts=expand("results/claims/{sheet}.json", sheet=SHEETS)
        + ["results/reviewer-claims.json"] * ("claims" in config),
        paper=str(ROOT / "verify" / "paper.yaml"),
        held=PRINT,
        code=code("verify/paper.yaml", "mathaudit.audit.assemble"),
    output:
        "results/verdicts.json",
    log:
        "results/logs/verdicts.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "mathaudit report --step verdicts {input.parts:q} --paper {input.paper:q}"
        " --print {input.held:q} --out {output:q} > {log:q} 2>&1"


rule mutate_sheet:
    input:
        sheet=lambda w: str(ROOT / "verify" / f"{w.sheet}.py"),
        verdicts="results/claims/{sheet}.json",
        code=lambda w: code(f"verify/{w.sheet}.py", "mathaudit.audit.mutation"),
    output:
        "results/mutants/{sheet}.json",
    log:
        "results/logs/mutants/{sheet}.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=240,
    params:
        settings=settings(),
        arguments=f"--arguments={config['argument_mutants']}",
    shell:
        "mathaudit report --step mutate {input.sheet:q} --verdicts {input.verdicts:q}"
        " {params.settings:q} {params.arguments:q} --out {output:q} > {log:q} 2>&1"


rule mutants:
    input:
        parts=expand("results/mutants/{sheet}.json", sheet=SHEETS),
        code=code("mathaudit.audit.mutants"),
    output:
        "results/mutation.json",
    log:
        "results/logs/mutation.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    shell:
        "mathaudit report --step mutants {input.parts:q} --out {output:q} > {log:q} 2>&1"
