bigboard_library(PUBLIC sim_gdb ui_stream)
