"""Line ends and spaces that are not part of the sentence."""
