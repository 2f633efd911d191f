"""Thin adapters over the I2C, SPI, GPIO and PWM of Linux."""
