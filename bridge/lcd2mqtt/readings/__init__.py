"""The pages of the configuration file, whose values the bridge reads by itself."""
