bigboard_compile_for_speed(-O2)
bigboard_library(PUBLIC sim_probes_monitors)
