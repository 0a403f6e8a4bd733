"""The parts of the Counters page that concern queues. They may import what `ui` may."""
