"""Names, values, icons, dates and colours, for pages and menus."""
