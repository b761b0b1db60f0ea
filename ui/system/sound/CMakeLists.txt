# Only FFmpeg's headers are needed here. Its libraries are loaded when a file needs them.
pkg_check_modules(FFMPEG REQUIRED libavformat>=59.27 libavcodec libavutil)
bigboard_library(PUBLIC sim_base_io PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(ui_system_sound SYSTEM PRIVATE ${FFMPEG_INCLUDE_DIRS})
