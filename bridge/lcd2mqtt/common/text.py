"""Decodes and tidies text, including what microcontrollers and Windows editors send."""

import codecs
import re
import unicodedata

_TYPED_BREAK = re.compile(r"\\\\n|\\n")
_LINE_END = re.compile(r"\r\n?|[\u2028\u2029]")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_UTF_16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_BARE_UTF_16 = re.compile(rb"(?:[^\0]\0){3,}+\0*|(?:\0[^\0]){3,}+\0*")
# The first byte of a UTF-8 character is also a Windows-1252 letter. These letters often end a word.
_WESTERN_ENDING = re.compile(r"(?:[A-Za-z][àáäåèéêëìíòóß]|[A-Z]{2}[ÈÉ])\Z".encode("cp1252"))
# Other code pages read as Windows-1252 give words of only accented letters, or symbols inside a
# word.
_FOREIGN_LOOK = re.compile(r"[^\0-\x7f]{4}|(?<![^\W\d])[À-ÿ]{2,3}(?![^\W\d])|[^\W\d][£¥³¹¿][^\W\d]")
_UNPRINTABLE = re.compile(r"[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16 with a BOM, or else Windows-1252.

    Text that is mostly UTF-8 is still read as UTF-8. A sender may have cut it short, or added a
    degree sign as a single byte.
    """
    if data.startswith(_UTF_16_MARKS):
        return data.decode("utf-16", errors="replace")
    data = data.removeprefix(codecs.BOM_UTF8)
    if _is_windows(data):
        return _windows(data)
    text = data.decode("utf-8", errors="surrogateescape")
    return _SURROGATE.sub(lambda stray: _windows(stray[0].encode(errors="surrogateescape")), text)


def decode_message(data: bytes) -> str:
    """Decode a payload that may be a C buffer.

    It ends at its first NUL, even inside a character.
    """
    if data.startswith(_UTF_16_MARKS):
        return codecs.getincrementaldecoder("utf-16")("replace").decode(data).partition("\0")[0]
    return decode(_whole_characters(data))


def has_another_encoding(data: bytes) -> bool:
    """Return whether this would be read as Windows-1252, and then be nonsense."""
    if data.isascii() or data.startswith(_UTF_16_MARKS):
        return False
    data = _whole_characters(data)
    return _is_windows(data) and bool(_FOREIGN_LOOK.search(_windows(data)))


def _whole_characters(data: bytes) -> bytes:
    if _BARE_UTF_16.fullmatch(data):
        return data.replace(b"\0", b"")
    data = data.partition(b"\0")[0]
    reader = codecs.getincrementaldecoder("utf-8")("ignore")
    reader.decode(data[-3:])
    whole = data.removesuffix(reader.getstate()[0])
    if whole.isascii():
        return data if _WESTERN_ENDING.search(data[-3:]) else whole
    return data if _is_windows(whole) else whole


def _is_windows(data: bytes) -> bool:
    text = data.decode("utf-8", errors="surrogateescape")
    strays = len(_SURROGATE.findall(text))
    return strays > 0 and sum(not each.isascii() for each in text) < 2 * strays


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


def name_key(name: str) -> str:
    """Return a form of a name for comparing, the same whether it came in JSON or as plain text."""
    return unicodedata.normalize("NFC", tidy(name)).strip()


def one_line(text: str) -> str:
    """Escape the characters that could break a log line or control a terminal."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)
