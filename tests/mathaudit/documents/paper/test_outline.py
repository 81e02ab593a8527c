import gzip
import io
import random
import tarfile
import zipfile

import pytest

from mathaudit.documents.paper import expansion, sources
from mathaudit.documents.paper.links import split_links
from mathaudit.documents.paper.outline import read_outline
from mathaudit.documents.paper.revisions import fingerprints
from mathaudit.documents.paper.sources import SourceError

MAIN = r"""\documentclass{article}
\usepackage{own}
\title{Caf\'e \emph{bounds}\thanks{None.}}\author{A. One\\ Somewhere \and B. Two}
\newtheorem{thm}{Theorem}[section]\newtheorem{lem}[thm]{Lemma}\newtheorem{defn}{Definition}
\begin{document}
\section{First}
\begin{lem}\label{a} $$\abs{x} \ge 0$$ \end{lem}
\begin{defn} \[ y := 1 \] \end{defn}
\input{parts/second}
\appendix\section{Proof of Theorem~\ref{b}}
By Lemma \ref{a}, \begin{align} a &= b \label{e} \\[2mm] &\le c \end{align}
\end{document}
\[ never = read \]
"""
FILES = {
    "main.tex": MAIN,
    "own.sty": r"\renewcommand\section{\@startsection}\newcommand{\abs}[1]{|#1|}",
    "parts/second.tex": "\\subsection{Z\xe9ro}\n\\begin{thm}[Main]\\label{b}\n$$1 < 2$$\\end{thm}",
}
DISPLAYS = [
    ("1#1", "main.tex", 7, r"|x| \ge 0"),
    ("1#2", "main.tex", 8, "y := 1"),
    ("1.1#1", "parts/second.tex", 3, "1 < 2"),
    ("A#1", "main.tex", 11, r"a &= b \\[2mm] &\le c"),
]


def write(folder, files, encoding="utf-8", newline="\n"):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.replace("\n", newline).encode(encoding))
    return folder / next(iter(files))


def tar(path, files):
    with tarfile.open(path, "w:gz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return path


def rows(outline):
    return [(d.id, d.file, d.line, d.latex) for d in outline.displays]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_displays_have_their_ids_and_lines_in_any_encoding(tmp_path, encoding, newline):
    outline = read_outline(write(tmp_path, FILES, encoding, newline))
    assert rows(outline) == DISPLAYS
    assert outline.sections == {"1": "First", "1.1": "Zéro", "A": "Proof of Theorem 1.2"}
    assert (outline.title, outline.authors) == ("Café bounds", ["A. One", "B. Two"])
    assert not outline.warnings


def test_results_know_their_numbers_proofs_and_citations(tmp_path):
    results = read_outline(write(tmp_path, FILES)).results
    assert [(r.name, r.title, r.displays, r.proof, r.cites) for r in results] == [
        ("Lemma 1.1", "", ["1#1"], [], []),
        ("Theorem 1.2", "Main", ["1.1#1"], ["A#1"], ["Lemma 1.1"]),
    ]


def test_a_folder_and_an_archive_read_like_the_main_file(tmp_path):
    write(tmp_path / "paper", FILES)
    with zipfile.ZipFile(tmp_path / "paper.zip", "w") as archive:
        for name, text in FILES.items():
            archive.writestr(name, text)
    for path in ("paper", "paper.zip", tar(tmp_path / "2401.00001", FILES)):
        assert rows(read_outline(tmp_path / path)) == DISPLAYS
    (tmp_path / "one.gz").write_bytes(gzip.compress(rb"\[ a = b \]"))
    assert rows(read_outline(tmp_path / "one.gz")) == [("0#1", "one", 1, "a = b")]


def test_a_chapter_named_alone_has_the_macros_of_its_book(tmp_path):
    book = r"\documentclass{book}\def\x{y}\begin{document}\[0=0\]\input{one}\end{document}"
    outline = read_outline(write(tmp_path, {"one.tex": r"\chapter{A}\[\x=1\]", "book.tex": book}))
    assert rows(outline) == [("1#1", "one.tex", 1, "y=1")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\newcommand{\n}[2][2]{\|#2\|_#1} \[\n{x} \n[1]yz\]", [r"\|x\|_2 \|y\|_1z"]),
        (r"\def\f(#1,#2){#2-#1} \[\f(a,b)\]", ["b-a"]),
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be a=b \ee", ["a=b"]),
        (r"\def\[#1\]{\begin{align}#1\end{align}} \[a=b\]", ["a=b"]),
        (r"\newenvironment{q}{\begin{align*}}{\end{align*}} \begin{q}a=b\end{q}", ["a=b"]),
        (r"\let\old\phi \let\phi\varphi \let\varphi\old \[\phi\varphi\]", [r"\varphi\phi"]),
        (r"\let\old\sqrt \renewcommand\sqrt[1]{\old{#1}} \[\sqrt x\]", [r"\sqrt{x}"]),
        (r"\def\a{1}{\def\a{2}\[\a\]}\[\a\]", ["2", "1"]),
        (
            r"\DeclarePairedDelimiter\p() \[\p*{a}\p[\big]{b}\]",
            [r"\left( a \right)\left( b \right)"],
        ),
        (r"\DeclareMathOperator*{\tr}{tr}\providecommand\tr{no} \[\tr\]", [r"\operatorname{tr}"]),
        (r"\NewDocumentCommand\g{O{1}m}{#2_#1} \[\g{x}\]", ["x_1"]),
        (r"\def\e{\epsilon}\def\x{x} \[\e\x\]", [r"\epsilon x"]),
        (
            r"\def\all#1{\ifx\all#1\else\one{#1}\expandafter\all\fi}"
            r"\def\one#1{\expandafter\def\csname b#1\endcsname{\mathbb{#1}}}\all NR\all \[\bR\]",
            [r"\mathbb{R}"],
        ),
        (r"\newif\iflong\longtrue \iflong\[a\]\else\[b\]\fi \iffalse\[c\iff d\]\fi", ["a"]),
        (r"\def\r#1{\ifnum#1>0 \r{#1}\fi} \[\r1\]", [r"\r1"]),
        (r"\renewcommand\small{\@setfontsize\small{9}{10}} \small \[a\]", ["a"]),
        ("% \\[a\\]\n\\verb|\\[b\\]| \\begin{comment}$$c$$\\end{comment} 5\\% \\[d\\]", ["d"]),
        (r"$a$$b$ \$ x\\[1ex] $$c \text{ if $d$}$$", [r"c \text{ if $d$}"]),
        ("a lone $ sign\n\n\\[a\\]", ["a"]),
        (r"\begin{alignat}{2}a\end{alignat}", ["a"]),
    ],
)
def test_tex_is_read_as_tex_reads_it(tmp_path, text, expected):
    outline = read_outline(write(tmp_path, {"p.tex": text}))
    assert [display.latex for display in outline.displays] == expected


def test_a_missing_file_and_an_unknown_macro_are_warnings(tmp_path):
    outline = read_outline(write(tmp_path, {"p.tex": "\\input{gone}\\input p\n\\[\\odd = 1\\]"}))
    assert len(outline.displays) == 1
    assert [warning.split(" is ")[0] for warning in outline.warnings] == [
        "p.tex:1: gone",
        "p.tex:1: p.tex includes itself, and",
        r"p.tex:2: the macro \odd",
    ]


def test_nothing_outside_the_folder_or_archive_is_read(tmp_path):
    outside = write(tmp_path, {"outside.tex": r"\[ not = ours \]"})
    text = rf"\input{{../outside}}\input{{{outside}}}\input{{link}}\[a=b\]"
    main = write(tmp_path / "paper", {"main.tex": text})
    (main.parent / "link.tex").symlink_to(outside)
    archive = tar(tmp_path / "paper" / "a.tgz", {"main.tex": text, "../outside.tex": r"\[c\]"})
    for path in (main, main.parent, archive):
        assert [display.latex for display in read_outline(path).displays] == ["a=b"]


@pytest.mark.parametrize(
    "text", [r"\def\a{\a}\a", r"\def\a{\b x}\def\b{\a}\a", r"\def\a#1{\a{#1#1}}\a x"]
)
def test_a_macro_that_never_ends_is_refused(tmp_path, monkeypatch, text):
    monkeypatch.setattr(expansion, "MAX_TOKENS", 10_000)
    with pytest.raises(SourceError, match=r"p.tex:1: .*\\[ab] .*limit of"):
        read_outline(write(tmp_path, {"p.tex": text}))


def test_an_oversized_source_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "MAX_TEXT_BYTES", 100)
    for path in (write(tmp_path, FILES), tar(tmp_path / "a.tgz", FILES)):
        with pytest.raises(SourceError, match="larger than the limit"):
            read_outline(path)


def test_scrambled_latex_is_read_or_refused_and_never_crashes(tmp_path):
    words = r"""\def \let \a \b #1 # { } [ ] $ $$ \[ \] \( \begin{align} \end{align} \begin \end
    \newcommand \newtheorem{a} \begin{a} \section \ifx \else \fi \csname \endcsname \expandafter
    \input \label \ref \begin{proof} \title \' = \le , . & \\ \quad \text \text{if} \iff \not x 1
    \overset \left \forall \DeclarePairedDelimiter \NewDocumentCommand \newenvironment : %"""
    chance = random.Random(0)
    for _ in range(400):
        text = "".join(chance.choices([*words.split(), " ", "\n"], k=40))
        try:
            outline = read_outline(write(tmp_path, {"p.tex": text}))
        except SourceError as error:
            assert "limit" in str(error)
        else:
            assert len(fingerprints(outline)) >= len(outline.displays)
        assert all(link.relation for link in split_links(text))
