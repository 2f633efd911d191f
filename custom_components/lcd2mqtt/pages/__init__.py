"""The pages that Home Assistant stores, renders and sends to its displays."""
