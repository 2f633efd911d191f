"""Bytes to text, whichever way a microcontroller or a Windows editor wrote them."""

import codecs
import re

_TYPED_BREAK = re.compile(r"\\\\n|\\n")
_LINE_END = re.compile(r"\r\n?|[\u2028\u2029]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def decode(data: bytes) -> str:
    """Read UTF-8, UTF-16 with a BOM, or failing those Windows-1252.

    Text that is mostly UTF-8 stays so: a sender may cut it short, or add a degree sign as a byte.
    """
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    text = data.decode("utf-8", errors="surrogateescape")
    if not (strays := len(_SURROGATE.findall(text))):
        return text
    if sum(not each.isascii() for each in text) < 2 * strays:
        return _windows(data)
    return _SURROGATE.sub(lambda stray: _windows(stray[0].encode(errors="surrogateescape")), text)


def _windows(data: bytes) -> str:
    return data.decode("cp1252", errors="replace")


def tidy(text: str) -> str:
    r"""Give text or markup plain line ends, and drop the one that closes it.

    The two characters `\n` break a line too, since many senders cannot type a real break;
    `\\n` stands for those two characters. A lone surrogate, which JSON can carry but UTF-8
    cannot, becomes U+FFFD.
    """
    text = _LINE_END.sub("\n", _SURROGATE.sub("\ufffd", text.rstrip("\0"))).removesuffix("\n")
    return _TYPED_BREAK.sub(lambda typed: "\n" if len(typed[0]) == 2 else "\\n", text)
