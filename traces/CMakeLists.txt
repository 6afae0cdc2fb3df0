add_subdirectory(io)
add_subdirectory(capture)
add_subdirectory(panels)
