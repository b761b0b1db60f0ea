bigboard_library(PUBLIC sim_image PRIVATE sim_toolchain)
