"""What can be drawn: spelling, fonts, ROMs and icons."""
