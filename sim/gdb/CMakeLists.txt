bigboard_library(PUBLIC sim_board)
