"""Linux's side of the device calls, so that the real libraries run with no hardware."""

import ctypes
import errno
import os

from smbus2 import I2cFunc

RAW = I2cFunc.I2C | I2cFunc.SMBUS_EMUL
BLOCKS = I2cFunc.SMBUS_EMUL
PAIRS = I2cFunc.SMBUS_QUICK | I2cFunc.SMBUS_BYTE | I2cFunc.SMBUS_BYTE_DATA
SINGLES = I2cFunc.SMBUS_BYTE

_SLAVE, _FUNCS, _RDWR, _SMBUS = 0x0703, 0x0705, 0x0707, 0x0720
_WRITES = {
    0: I2cFunc.SMBUS_QUICK,
    1: I2cFunc.SMBUS_WRITE_BYTE,
    2: I2cFunc.SMBUS_WRITE_BYTE_DATA,
    8: I2cFunc.SMBUS_WRITE_I2C_BLOCK,
}
_READS = {1: I2cFunc.SMBUS_READ_BYTE, 2: I2cFunc.SMBUS_READ_BYTE_DATA}


def error(code):
    return OSError(code, os.strerror(code))


def failing(code):
    def fail(*_, **__):
        raise error(code)

    return fail


def put(root, name, content=b""):
    path = root / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


class _LineValues(ctypes.Structure):
    _fields_ = (("bits", ctypes.c_uint64), ("mask", ctypes.c_uint64))


def levels_set(offsets, request, argument):
    """Read a GPIO_V2_LINE_SET_VALUES_IOCTL, as linux/gpio.h defines it."""
    assert request == 3 << 30 | ctypes.sizeof(_LineValues) << 16 | 0xB4 << 8 | 0x0F
    assert len(argument) == ctypes.sizeof(_LineValues)
    values = _LineValues.from_buffer_copy(argument)
    assert 0 < values.mask < 1 << len(offsets)
    return {
        pin: bool(values.bits >> place & 1)
        for place, pin in enumerate(offsets)
        if values.mask >> place & 1
    }


class I2cDev:
    """The ioctls of i2c-dev. `wire` gets a list for each transfer, with "read" for a read."""

    def __init__(self):
        self.funcs = RAW
        self.present = {0x27, 0x3C}
        self.owned = set()  # by a kernel driver
        self.silence = errno.EREMOTEIO
        self.most_messages, self.longest = 42, 8192  # less is a quirk
        self.too_long = errno.EOPNOTSUPP
        self.on_silence = lambda: None
        self.wire = []
        self._addresses = {}

    def __call__(self, fd, request, argument):
        if request == _FUNCS:
            argument.value = self.funcs
        elif request == _SLAVE:
            if argument in self.owned:
                raise error(errno.EBUSY)
            self._addresses[fd] = argument
        elif request == _RDWR:
            self._raw(argument.msgs[: argument.nmsgs])
        else:
            assert request == _SMBUS
            self._smbus(self._addresses[fd], argument)

    def _raw(self, messages):
        longest = max(message.len for message in messages)
        if len(messages) > 42 or longest > 8192:
            raise error(errno.EINVAL)
        if longest > self.longest:
            raise error(self.too_long)
        if len(messages) > self.most_messages or not self.funcs & I2cFunc.I2C:
            raise error(errno.EOPNOTSUPP)
        self._carry(messages[0].addr, ["read" if m.flags & 1 else bytes(m) for m in messages])
        if messages[-1].flags & 1:
            ctypes.memset(messages[-1].buf, 0x5A, 1)

    def _smbus(self, address, call):
        if not self.funcs & (_READS if call.read_write else _WRITES).get(call.size, 0):
            raise error(errno.EOPNOTSUPP)
        data, head = call.data.contents, bytes([call.command])
        if call.read_write:
            self._carry(address, [head, "read"] if call.size == 2 else ["read"])
            data.byte = 0x5A
        elif call.size == 8:
            self._carry(address, [head + bytes(data.block[1 : 1 + data.block[0]])])
        else:
            self._carry(address, [(head + bytes([data.byte]))[: call.size]])

    def _carry(self, address, messages):
        if address not in self.present:
            self.on_silence()
            raise error(self.silence)
        self.wire.append(messages)
