/* Preloaded: answers the ioctls of i2c-dev, spidev and GPIO, with no chip behind them.
 * Each still enters the kernel once, and a transfer sleeps for its wire time. The I2C bus has the
 * kind of lock that the kernel's has. A read gives the last byte written, as a PCF8574 would. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <pthread.h>
#include <stdarg.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#define I2C_BIT_NS 10000L

static pthread_mutex_t bus;
static unsigned char ports[128];
static int addresses[1024];
static unsigned spi_hertz;

__attribute__((constructor)) static void set_up(void) {
    pthread_mutexattr_t kind;
    pthread_mutexattr_init(&kind);
    pthread_mutexattr_setprotocol(&kind, PTHREAD_PRIO_INHERIT);
    pthread_mutex_init(&bus, &kind);
}

static void pass(long long nanoseconds) {
    nanosleep(&(struct timespec) {nanoseconds / 1000000000, nanoseconds % 1000000000}, NULL);
}

static int carry(struct i2c_msg *messages, int count) {
    long long bits = 1;
    pthread_mutex_lock(&bus);
    for (struct i2c_msg *each = messages; each < messages + count; each++) {
        if (each->flags & I2C_M_RD) memset(each->buf, ports[each->addr], each->len);
        else if (each->len) ports[each->addr] = each->buf[each->len - 1];
        bits += 1 + 9 * (1 + each->len);
    }
    pass(bits * I2C_BIT_NS);
    pthread_mutex_unlock(&bus);
    return count;
}

int ioctl(int file, unsigned long request, ...) {
    va_list rest;
    va_start(rest, request);
    void *argument = va_arg(rest, void *);
    va_end(rest);
    long result = syscall(SYS_ioctl, file, request, argument);
    switch ((unsigned) request) {
    case I2C_FUNCS:
        *(unsigned long *) argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
        return 0;
    case I2C_SLAVE:
        addresses[file] = (long) argument;
        return 0;
    case I2C_RDWR: {
        struct i2c_rdwr_ioctl_data *transfer = argument;
        return carry(transfer->msgs, transfer->nmsgs);
    }
    case I2C_SMBUS: {
        struct i2c_smbus_ioctl_data *call = argument;
        if (call->size != I2C_SMBUS_BYTE || call->read_write != I2C_SMBUS_WRITE) return result;
        carry(&(struct i2c_msg) {addresses[file], 0, 1, &call->command}, 1);
        return 0;
    }
    case SPI_IOC_WR_MAX_SPEED_HZ:
        spi_hertz = *(unsigned *) argument;
        return 0;
    case SPI_IOC_MESSAGE(1): {
        unsigned length = ((struct spi_ioc_transfer *) argument)->len;
        pass(length * 8000000000LL / spi_hertz);
        return length;
    }
    case GPIO_GET_CHIPINFO_IOCTL:
        *(struct gpiochip_info *) argument = (struct gpiochip_info) {"gpiochip0", "pinctrl-bcm2835", 54};
        return 0;
    case GPIO_V2_GET_LINE_IOCTL:
        ((struct gpio_v2_line_request *) argument)->fd = fcntl(file, F_DUPFD_CLOEXEC, 0);
        return 0;
    case SPI_IOC_WR_MODE:
    case SPI_IOC_WR_BITS_PER_WORD:
    case GPIO_V2_GET_LINEINFO_IOCTL:
    case GPIO_V2_LINE_SET_VALUES_IOCTL:
        return 0;
    }
    return result;
}

/* The GPIO chip is /dev/null, and libgpiod asks sysfs what kind of device that is. */
char *realpath(const char *path, char *resolved) {
    if (!strcmp(path, "/sys/dev/char/1:3/subsystem"))
        return resolved ? strcpy(resolved, "/sys/bus/gpio") : strdup("/sys/bus/gpio");
    return ((char *(*)(const char *, char *)) dlsym(RTLD_NEXT, "realpath"))(path, resolved);
}
