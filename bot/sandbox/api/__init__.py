"""The Bot API as the bot reaches it over HTTP."""
