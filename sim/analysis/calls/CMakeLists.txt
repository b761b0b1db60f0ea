bigboard_compile_for_speed(-O2)
bigboard_library(PUBLIC sim_board_simulation)
