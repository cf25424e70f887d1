"""Monte Carlo campaigns: many cases of one scenario, on any number of workers, with the same results."""
