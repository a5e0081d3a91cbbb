# Python's codecs. ../systems/languages.ts gives the protocol.

import codecs
import encodings
import encodings.aliases
import pkgutil
import platform
import sys


def is_text_codec(name):
    try:
        "a".encode(name)
    except (LookupError, UnicodeError):
        return False
    return True


def list_codecs():
    print("Python", platform.python_version())
    modules = sorted(module.name for module in pkgutil.iter_modules(encodings.__path__))
    groups = {}
    for name in filter(is_text_codec, modules + sorted(encodings.aliases.aliases)):
        groups.setdefault(codecs.lookup(name).name, []).append(name)
    for name, aliases in groups.items():
        print(name, *aliases, sep="\t")


def convert(digits, source, target):
    try:
        return bytes.fromhex(digits).decode(source).encode(target).hex() or "-"
    except UnicodeError:
        return "-"


if sys.argv[1] == "list":
    list_codecs()
else:
    for line in sys.stdin:
        codec, *inputs = line.split()
        ends = (codec, "utf-8") if sys.argv[1] == "decode" else ("utf-8", codec)
        print("\t".join(convert(each, *ends) for each in inputs))
