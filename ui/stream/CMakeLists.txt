bigboard_library(PUBLIC sim_io)
