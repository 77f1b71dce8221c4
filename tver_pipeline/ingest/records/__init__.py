"""From a component's parsed files to the checked records that one period may use."""
