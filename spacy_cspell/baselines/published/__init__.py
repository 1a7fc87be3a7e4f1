"""The published systems, each as its paper describes it."""
