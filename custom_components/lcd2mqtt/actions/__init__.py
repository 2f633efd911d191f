"""What the integration's actions need: their targets, images and questions."""
