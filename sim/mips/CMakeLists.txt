bigboard_library(PUBLIC sim_engine PRIVATE sim_image)
