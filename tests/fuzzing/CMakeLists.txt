bigboard_add_subfolders()
