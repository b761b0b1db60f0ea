bigboard_firmware_library()
