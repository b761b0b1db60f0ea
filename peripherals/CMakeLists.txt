bigboard_compile_for_speed(-O3)
bigboard_add_subfolders()
