"""Validates the tests' made-up bank files against the schemas in the folder given. An envelope counts by its inner message."""
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

schemas = {path.stem: path for path in Path(sys.argv[1]).rglob("*.xsd")}
# No schema of these could be had.
WITHOUT_SCHEMA = ("camt.052.", "CBISDDTechValStsLogMsg.")


def messages(root):
    """Each message with its schema's name. In an envelope, only a message's children are in its own namespace."""
    for element in root.iter():
        header = next((child for child in element if child.tag.endswith("}GrpHdr")), None)
        if header is None:
            continue
        namespace = header.tag[1:].split("}")[0]
        name = namespace.split(":")[-1]
        if root.tag.endswith("}Document"):
            yield name, root
        else:
            element.tag = f"{{{namespace}}}{name.split('.')[0]}"
            yield name, element


valid, faults = 0, []
for path in sorted(Path("tests/Fixtures/Bank").rglob("*.xml")):
    found = list(messages(ElementTree.parse(path).getroot()))
    if not found:
        faults.append(f"{path}: it has no message")
    for name, message in found:
        if name in schemas:
            command = ["xmllint", "--nonet", "--noout", "--schema", schemas[name], "-"]
            result = subprocess.run(command, input=ElementTree.tostring(message), capture_output=True)
            valid += result.returncode == 0
            if result.returncode:
                faults.append(f"{path}: {result.stderr.decode().splitlines()[0]}")
        elif not name.startswith(WITHOUT_SCHEMA):
            faults.append(f"{path}: there is no schema {name}")

print(*faults, f"{valid} messages are valid, {len(faults)} faults", sep="\n")
sys.exit(bool(faults) or valid == 0)
