"""The workspace folder and its projects: project.yaml, periods and parameters."""
