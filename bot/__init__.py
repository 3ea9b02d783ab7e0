"""The process: command line, settings, intake, workers, delivery and jobs."""
