bigboard_library(PUBLIC sim_image)
