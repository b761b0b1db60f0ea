bigboard_library(PUBLIC sim_board ui_stream)
