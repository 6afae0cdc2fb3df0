# adapter.c is not here: it is part of libsegsim.
segsim_layer(conform
  SOURCES
    evidence.c
    meeting.c
    patterns.c
    probe.c
    starter.c
    suite.c
    bench/bench.c
    bench/calls.c
    bench/drawing.c
    bench/field.c
    bench/journal.c
    bench/judge.c
    bench/picture.c
    bench/plan.c
    bench/printing.c
    bench/ram_words.c
    bench/script.c
    bench/stopwatch.c
    bench/subject.c
    checks/cold.c
    checks/corners.c
    checks/cost.c
    checks/faults.c
    checks/features.c
    checks/features_drive.c
    checks/features_watchdog.c
    checks/levels.c
    checks/list.c
    checks/oddities.c
    checks/pixels.c
    checks/print.c
    checks/settings.c
    checks/traffic.c
    checks/warm.c
    reports/data.c
    reports/text.c
  USES segsim_live segsim_ways segsim_report)
target_include_directories(segsim_conform PRIVATE ${PROJECT_SOURCE_DIR}/include)
segsim_embed(segsim_conform STARTERS starters/arduino.txt starters/c.txt starters/optional.txt
  starters/python.txt)

install(FILES ${PROJECT_SOURCE_DIR}/include/segsim_conform.h
  DESTINATION ${SEGSIM_SUPPORT_DESTINATION}/include)

add_subdirectory(drivers)
