"""Plain text: scripts, sentences, regions to leave alone and segmentation."""
