/* Preloaded into ESPHome's host build: hands each I2C_RDWR to the simulator, over a socket.
 * A packet is the address, whether a byte is read, and the bytes to write. The answer is 1 if the
 * chip acknowledged and the byte read, or else 0 and an errno. */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>

static int wire = -1;

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    struct i2c_rdwr_ioctl_data *transfer = va_arg(rest, void *);
    va_end(rest);
    if (request != I2C_RDWR) return syscall(SYS_ioctl, file, request, transfer);
    if (wire < 0) {
        struct sockaddr_un place = {.sun_family = AF_UNIX};
        strncpy(place.sun_path + 1, getenv("NODE_WIRE"), sizeof place.sun_path - 2);
        wire = socket(AF_UNIX, SOCK_SEQPACKET, 0);
        socklen_t size = sizeof place.sun_family + 1 + strlen(place.sun_path + 1);
        if (connect(wire, (struct sockaddr *) &place, size)) abort();
    }
    struct i2c_msg *first = transfer->msgs, *last = first + transfer->nmsgs - 1;
    unsigned char packet[2 + 256] = {first->addr, last->flags & I2C_M_RD}, answer[2] = {0};
    size_t length = first->flags & I2C_M_RD ? 0 : first->len;
    if (length > 256) abort();
    if (length) memcpy(packet + 2, first->buf, length);
    send(wire, packet, 2 + length, MSG_NOSIGNAL);
    while (recv(wire, answer, 2, 0) < 0 && errno == EINTR) {}
    if (packet[1]) last->buf[0] = answer[1];
    errno = answer[1];
    return answer[0] ? (int) transfer->nmsgs : -1;
}
