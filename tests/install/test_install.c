/* One test, because its stages share a build. That is not optimised, which takes a third of the
 * time. */

#include "install/project.h"

#define WITH_PKG_CONFIG "export PKG_CONFIG_PATH=$(dirname $(find $PWD/moved -name segsim.pc)); "

#define ON_PDC "run --chip ht1621 --panel pdc-6x1 --for 2.5s "

/* What is asked for, and what a build that lacks it must name. */
static const char *const OPTIONAL[][2] = {
    {"view", "libsdl2-dev"},
    {ON_PDC "--avr consumer.c", "libsimavr-dev"},
    {ON_PDC "--arm consumer.c --mcu stm32f103", "libunicorn-dev"},
    {ON_PDC "--sketch source/examples/arduino/Clock", "g++"},
    {"panels source/tests/fuzz/seeds/artwork/digit.svg", "librsvg2-dev"},
    {"replay source/traces/examples/fzh1691.json --gif a.gif", "libgif-dev"},
};

static void build_without_what_is_optional(void)
{
    write_file("pkg-config", "#!/bin/sh\ncase \"$*\" in *sdl2*|*SDL2*|*simavr*|*unicorn*|*libelf*|"
                             "*isal*|*rsvg*|*uchardet*) [ -e \"$0.all\" ] || exit 1; esac\n"
                             "exec pkg-config \"$@\"\n");
    succeed(shell("chmod +x pkg-config && CXX=absent cmake -S source -B build "
                  "-DCMAKE_BUILD_TYPE=None -DPKG_CONFIG_EXECUTABLE=$PWD/pkg-config "
                  "-DCMAKE_DISABLE_FIND_PACKAGE_GIF=ON && cmake --build build -j2"));
    assert_contains(succeed(shell("build/segsim replay source/traces/examples/fzh1691.json")),
                    "PASS");
    assert_contains(succeed(shell("build/segsim replay source/examples/learning/meter.sr")),
                    "PASS");
    ck_assert_int_eq(shell("ldd build/segsim | grep -i sdl").status, 1);
    for (int i = 0; i < COUNT(OPTIONAL); i++) {
        ShellResult refusal = shell("build/segsim %s", OPTIONAL[i][0]);
        assert_contains(refusal.err, OPTIONAL[i][1]);
        ck_assert_int_eq(refusal.status, 2);
    }
}

static void build_again_with_everything(void)
{
    succeed(shell("touch pkg-config.all && cmake -S source -B build "
                  "-DCMAKE_DISABLE_FIND_PACKAGE_GIF=OFF && cmake --build build -j2"));
}

static void check_debian_package(void)
{
    if (shell("command -v dpkg-shlibdeps").status != 0) {
        return;
    }
    succeed(shell("cd build && cpack"));
    const char *depends = succeed(shell("dpkg-deb -f build/segsim_*.deb Depends"));
    const char *const needed[] = {"libcjson1",   "libzip",      "libpng",
                                  "libsdl2-2.0", "libsdl2-ttf", "fonts-"};
    for (int i = 0; i < COUNT(needed); i++) {
        assert_contains(depends, needed[i]);
    }
    assert_contains(succeed(shell("dpkg-deb -c build/segsim_*.deb")), "./usr/bin/segsim\n");
    succeed(shell("dpkg-deb -x build/segsim_*.deb package"));
}

static void check_exports(void)
{
    const char *strays =
        succeed(shell("nm -D --defined-only $(find moved -name libsegsim.so) >names && "
                      "nm -g --defined-only $(find moved -name libsegsim.a) >>names && "
                      "awk 'NF == 3 {print $3}' names | while read -r name; do "
                      "grep -q \"[ *]$name(\" moved/include/segsim*.h || echo $name; done"));
    ck_assert_str_eq(strays, "");
    ck_assert_str_eq(shell("grep -c ' segsim_open_sized$' names").out, "2\n");
}

static void check_consumers(void)
{
    assert_contains(
        succeed(shell(WITH_PKG_CONFIG
                      "cc consumer.c $(pkg-config --cflags --libs segsim) && "
                      "LD_LIBRARY_PATH=$(pkg-config --variable=libdir segsim) ./a.out")),
        "reads 1\n");
    assert_contains(succeed(shell(WITH_PKG_CONFIG
                                  "cc consumer.c $(pkg-config --static --cflags --libs segsim | "
                                  "sed s/-lsegsim/-l:libsegsim.a/) && ./a.out")),
                    "reads 1\n");
    assert_contains(
        run_cmake_consumer("find_package(segsim 0.1 REQUIRED)\n", "-DCMAKE_PREFIX_PATH=$PWD/moved"),
        "reads 1\n");
}

/* Each of these examples counts seconds from 0. */
static void check_counters(const char *prefix)
{
    static const char *const counters[] = {"--arm seconds.elf --mcu stm32f103",
                                           "--sdk stm32 --source examples/sdk",
                                           "--python examples/python/main.py"};
    succeed(shell("clang --target=arm-none-eabi -mcpu=cortex-m3 -Os -nostdlib -fuse-ld=lld "
                  "examples/arm/seconds.c -T examples/arm/seconds.ld -o seconds.elf"));
    for (int i = 0; i < COUNT(counters); i++) {
        assert_contains(succeed(shell("%s/bin/segsim " ON_PDC "%s", prefix, counters[i])),
                        "\"     2\"");
    }
}

static void check_program(const char *prefix)
{
    succeed(shell("ln -sf %s/share/segsim/* . && rm -f *.png *.gif", prefix));
    assert_contains(succeed(shell("%s/bin/segsim replay traces/aip16c22.json", prefix)),
                    "\"12:34:56\"");
    write_file("On.ino",
               "#include <Wire.h>\nvoid setup() { Wire.begin(); Wire.beginTransmission(0x3F);"
               "Wire.write(0x8C); Wire.endTransmission(); }\nvoid loop() { delay(100); }\n");
    assert_contains(
        succeed(shell("%s/bin/segsim run --chip aip16c22 --json --sketch On.ino", prefix)),
        "\"display\":true");
    assert_contains(succeed(shell("PATH=$PATH:/usr/sbin %s/bin/segsim run --chip aip16c22 "
                                  "--json -- i2cset -y 1 0x3F 0x8C",
                                  prefix)),
                    "\"display\":true");
    check_counters(prefix);
    assert_contains(succeed(shell("%s/bin/segsim view traces/aip16c22.json --screenshot a.png && "
                                  "file a.png",
                                  prefix)),
                    "1280 x 720");
    assert_contains(succeed(shell("cat %s/share/man/man1/segsim.1", prefix)), "\\-\\-host\\-only");
    succeed(shell("cd schemas && test -f trace.schema.json -a -f panel.schema.json"));
}

START_TEST(an_installation_works_with_the_build_and_the_source_gone)
{
    copy_source();
    build_without_what_is_optional();
    build_again_with_everything();
    check_debian_package();
    succeed(shell(
        "cmake --install build --prefix $PWD/prefix && rm -r build source && mv prefix moved"));
    check_program("moved");
    if (shell("test -d package").status == 0) {
        check_program("package/usr");
    }
    check_consumers();
    check_exports();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_installation_works_with_the_build_and_the_source_gone);
}
