"""The `cliquewidth` command. Nothing else imports it."""
