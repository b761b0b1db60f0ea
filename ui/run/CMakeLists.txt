bigboard_library(PUBLIC sim_loader sim_probes ui_plot)
