bigboard_library(PUBLIC sim_probes)
