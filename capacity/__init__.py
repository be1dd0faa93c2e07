"""Line capacity."""
