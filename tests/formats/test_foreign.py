import pytest

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly

ATOM = "    0.0000    0.0000    0.0000 C   0  0\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"ethane\n\n\n  2  1  0  0  0  0999 V2000\n{ATOM * 2}  1  2  1  0\nM  END\n", "molecule"),
        ("# made up\n@<TRIPOS>MOLECULE\nethane\n 2 1\n", "molecule"),
        ("REMARK x\nHETATM    1  C1  UNL     1      -0.748   0.015   0.024\n", "molecule"),
        ("2\nhydrogen\nH 0.0 0.0 0.0\nH 0.0 0.0 0.74\n", "molecule"),
        ("smiles,name\nCCO,ethanol\n", "molecule"),
        ("CCO ethanol\nc1ccccc1 benzene\n", "molecule"),
        ("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "a mesh"),
        ("v 0.0 0.0 0.0\nv 1.0 0.0 0.0\nv 0.0 1.0 0.0\nf 1 2 3\n", "a mesh"),
        ("0, 100.0\n\n\n1,'A',110,3\n0 / END OF BUS DATA\n", "PSS/E"),
        ("01/01/90 TEST\nBUS DATA FOLLOWS   2 ITEMS\n1 A 1 1\n", "IEEE"),
        ("clear\nNew Line.L1 bus1=a bus2=b\n", "OpenDSS"),
        ("?SNDlib native format\nNODES (\n", "SNDlib"),
        ("R1\n\nVEHICLE\nNUMBER CAPACITY\n25 200\n", "vehicle routing"),
        ("NAME lp\nROWS\n N cost\n L cap\nCOLUMNS\n x cost 1\n", "linear program"),
        ("3 2\n1 2 5\n2 3 4\n2\n1 3\n", "OR-Library, without SteinLib's sections"),
        ("set NODES := a b;\n", "AMPL"),
        ("n = 3;\nm = 2;\n", "MiniZinc"),
        ("H\tVN:Z:1.0\nS\t1\tACGT\n", "GFA"),
        ("((a:1,b:2):1,c:3);\n", "Newick"),
        ("@relation r\n@data\n1,2\n", "ARFF"),
        ("INSERT INTO e VALUES (1, 2);\n", "SQL"),
    ],
)
def test_a_foreign_format_is_refused_by_its_name(tmp_path, text, words):
    with pytest.raises(cw.InputError, match=f"looks like .*{words}"):
        read(tmp_path, "a.txt", text)


@pytest.mark.parametrize("name", ["a.mol", "a.SDF", "a.mol2", "a.pdb", "a.smi"])
def test_a_molecule_is_told_by_its_suffix_too(tmp_path, name):
    with pytest.raises(cw.InputError, match="molecule"):
        read(tmp_path, name, "C1CC1 1\n")


@pytest.mark.parametrize(
    "meant", ["C1CC1-CCO CCO-CCN", "C1-C2 C2-N1", "ATOM-OFF OFF-set", "New-York York-solid"]
)
def test_edges_between_such_words_are_still_edges(tmp_path, meant):
    text = "".join(edge.replace("-", " ") + "\n" for edge in meant.split())
    assert read_quietly(tmp_path, "a.txt", text, header=False) == contents(graph_of(meant))
