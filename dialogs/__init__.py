"""All that people see: screens, messages and documents."""
