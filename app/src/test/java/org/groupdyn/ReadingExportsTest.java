package org.groupdyn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports and public data sets are read right; where that is in doubt, a message names the option that settles it. */
class ReadingExportsTest extends ReadingCase {
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            time,x,y~2019123123,a,b~2020010100,a,b ! --period year ! all,2019-01-01,1 all,2020-01-01,1 [a] [b]
            time,x,y~1577836800000000,a,b~1609459200000000,a,b ! --period year ! all,2020-01-01,1 all,2021-01-01,1 [a] [b]
            time,x,y~99/12/30,a,b~99/12/31,a,b ! --period month ! all,1999-12-01,2 [a] [b]
            time,x,y~19/03/07,a,b~19/03/08,a,b ! --time-format ymd --period month ! all,2019-03-01,2 [a] [b]
            time,x,y~19/03/07,a,b~20/03/07,a,b ! --period month ! all,2007-03-01,2 [a] [b]
            time,x,y~31/12/18,a,b~31/12/19,a,b ! --period year ! all,2018-01-01,1 all,2019-01-01,1 [a] [b]
            time,x,y~202053,a,b~202101,a,b ! --time-format YYYYww --period week ! all,2020-12-28,1 all,2021-01-04,1 [a] [b]
            time,x,y~7/28/67,a,b ! --century-start 1930 --period year ! all,1967-01-01,1 [a] [b]
            time,x,y~2019-07-01T00:30+02:00,a,b ! --time-zone written --period day ! all,2019-07-01,1 [a] [b]
            time,x,y~2019-06-30T22:30Z,a,b~2019-01-31T22:30Z,a,b ! --time-zone Europe/Paris --period month ! all,2019-01-01,1 all,2019-07-01,1 [a] [b]
            time,x,y~1561933800,a,b ! --time-zone Asia/Tokyo --period hour ! all,2019-07-01T07:00:00,1 [a] [b]
            time,x,y~2019-07-01 23:30 CST,a,b ! --time-zone Asia/Shanghai --period day ! all,2019-07-01,1 [a] [b]
            time,x,y~2019-07-01 09:13,a,b~2019-07-01 09:21,a,b ! --period 10minute ! all,2019-07-01T09:10:00,1 all,2019-07-01T09:20:00,1 [a] [b]
            time,x,y~2019-07-01 09:13:05,a,b~2019-07-01 09:13:06,a,b ! ! all,2019-07-01T09:13:05,1 all,2019-07-01T09:13:06,1 [a] [b]
            time;x;y~0,5;a;b~1,5;a;b ! ! all,0.5,1 all,1.5,1 [a] [b]
            d,t,x,y~20190701,5,a,b~20190701,1305,a,b ! --time d+t --period hour ! all,2019-07-01T00:00:00,1 all,2019-07-01T13:00:00,1 [a] [b]
            d,t,x,y~7/25/2019,5,a,b~7/25/2019,13,a,b ! --time d+t --period hour ! all,2019-07-25T05:00:00,1 all,2019-07-25T13:00:00,1 [a] [b]
            d,t,x,y~25.07.2019,1:05 PM,a,b ! --time d+t --period hour ! all,2019-07-25T13:00:00,1 [a] [b]
            day,month,year,x,y~2,3,2019.0,a,b ! --time day+month+year --period day ! all,2019-03-02,1 [a] [b]
            year,week,x,y~2019,2,a,b ! --time year+week --period week ! all,2019-01-07,1 [a] [b]
            year,month,day,hour,x,y~2019,Mar,2,7,a,b ! --time year+month+day+hour --period hour ! all,2019-03-02T07:00:00,1 [a] [b]
            a+b,x,y~3,a,b ! --time a+b ! all,3,1 [a] [b]
            % directed~% 2 2~1 2\t1\t1561933800~2  1\t1\t1561933801 ! --no-header --x 1 --y 2 --time 4 --period year ! all,2019-01-01,2 [1, 2] [1, 2]
            `#tag,b~#tag,c` ! --no-header --x 1 --y 2 ! all,1,2 [#tag] [b, c]
            `# from to time~1  2 5~ 3 2 6` ! --x from --y to ! all,5,1 all,6,1 [1, 3] [2]
            who,what,Source~a,b,web~a,b, ! --x who --y what --source none ! all,1,2 [a] [b]
            time,act~1,run~2,eat ! --x act ! all,1,1 all,2,1 [eat, run] [event]
            x,y~Bo,t~BO,t~Ｂo,t~Bo,t~B o,t ! --merge-labels ! all,1,5 [Bo] [t]
            members~Bo;BO;Al~Bo;Al ! --merge-labels ! all,1,2 [Al, Bo] [Al, Bo]
            time,x,y,count~３,a,b,１２ ! ! all,3,12 [a] [b]
            x,y,count~a,b,2~a,Total,2~a Total,c,2 ! --totals drop ! all,1,2 [a] [b]
            {"count":2,"tags":[{"k":1}],"data":{"items":[{"u":{"id":"a"},"y":"b"},{"u":{"id":"c"},"y":"b"}]}} ! --x u.id ! all,1,2 [a, c] [b]
            {"x":"a","y":"b","more":[{"k":1},{"k":2}]} ! ! all,1,1 [a] [b]
            {"by":[{"name":"a"},{"name":"b"}]}~{"by":[]} ! --members by.name ! all,1,1 [a, b] [a, b]
            """)
    void readsRight(String lines, String options, String expected) {
        lines("d.txt", lines);

        assertThat(read("@d.txt " + Objects.toString(options, ""))).isEqualTo(expected);
        assertThat(cli.ok("score @fit @d.txt").json("events"))
                .as("the model remembers how to read it")
                .isEqualTo(cli.model("fit").basis().orElseThrow().events());
        assertThat(cli.ok("decode @fit @d.txt").out()).isEqualTo(cli.read("fit/states.csv"));
        cli.ok("fit --config @fit/config.toml --out @again");
        assertThat(cli.read("again/volumes.csv")).isEqualTo(cli.read("fit/volumes.csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            time,x,y~2019-07-01T00:30+02:00,a,b ! ! 1 ! falls on 2019-06-30 in UTC
            time,x,y~2019-07-01 10:30 IST,a,b ! ! 1 ! several meanings
            time,x,y~7/28/68,a,b ! ! 1 ! --century-start
            time,x,y~19/03/21,a,b~19/03/21,a,b ! ! 2 ! --time-format ymd
            time,x,y~201951,a,b~201952,a,b~202001,a,b ! ! 3 ! --time-format YYYYww
            time,x,y~2019.11,a,b~2019.12,a,b~2020.01,a,b ! ! 3 ! --time-format yyyy.MM
            time,x,y~43500,a,b~43501,a,b ! ! 2 ! --time-format excel
            time,x,y~0.013,a,b~0.5,a,b~2.1,a,b ! ! 3 ! Give a longer --period
            Date,Time,x,y~20190701,093000,a,b ! ! 1 ! --time Date+Time
            time,x,y,count~2019-07-01,a,b,2~NULL,a,b,1~0000-00-00,a,b,1~2019-07-01,a,b,n/a~2019-07-01,a,b,NaN ! ! 2 ! Skipped 4 rows
            time,x,y,count~1,a,b,2~1,Total,Total,2~Grand Total,a,b,2 ! ! 2 ! Skipped 2 rows of totals
            x,y,count~a,b,2~a,Summe,2 ! ! 4 ! --totals drop
            x,y~a,Tea~a,tea ! ! 2 ! 'Tea' beside 'tea'
            who,what,Source~a,b,web ! --x who --y what ! 1 ! --source none
            1 2 3~2 1 4 ! ! 7 ! --no-header
            time,x,y,count~day,-,-,kg~2019-07-01,a,b,2~2019-07-01,a,b,-1~2019-07-01,a,b,c,1~soon,a,b,1 ! --skip-bad-rows ! 2 ! Skipped 4 rows that could not be read, such as:
            {"x":"a","y":"b"}~{"x":"a",~{"x":"a","y":"c"}~{"x ! --skip-bad-rows ! 2 ! line 2 is no whole JSON object
            """)
    void warns(String lines, String options, double events, String words) {
        lines("d.txt", lines);

        read("@d.txt " + Objects.toString(options, ""));

        assertThat(said).contains("Warning", words);
        assertThat(cli.model("fit").basis().orElseThrow().events()).isEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            1 2 1561933800~2 1 1561933801 ! ! --no-header --x 1 --y 2 --time 3
            al,bo,2019-07-01~bo,cy,2019-07-02 ! ! --time 3 --x 1 --y 2 --no-header
            time,x,y~19/03/07,a,b~19/03/08,a,b ! ! --time-format ymd
            time,x,y~190307,a,b~190328,a,b ! --period day ! --time-format yyMMdd
            time,x,y~2019-07-01 10:30 VLAT,a,b ! ! --time-zone written
            day,time,x,y~2019-07-01,10:30,a,b ! ! --time day+time
            y1,m1,x,y~2019,7,a,b ! --time y1 --time m1 ! --time y1+m1
            x,y,count~a,b,-1 ! ! --skip-bad-rows
            x,z~a,b ! --x x --symmetric ! --y
            members~Al Bo and Cy Di ! ! --member-separator ' and '
            land,2017,2018,2019~fr,1,2,3~de,4,5,6 ! ! wide table
            <?xml version="1.0"?>~<log xes.version="1.0">~<trace/></log> ! ! an XES event log
            TY  - JOUR~AU  - Kim, J.~ER  - ! --members AU ! tagged bibliography
            @article{k1,~  author = {Kim, J.}~} ! ! BibTeX
            {"a":{"0":1,"1":2},"b":{"0":1,"1":2}} ! ! orient='records'
            Row ID,Sent,Due,Who,Price,What~1,2019-07-01,2019-07-09,a,1.5,b~2,2019-07-02,2019-07-09,c,2.5,d~3,2019-07-02,2019-07-09,c,2.5,d ! ! d.txt --time Sent --x Who --y What --out
            """)
    void refuses(String lines, String options, String words) {
        lines("d.txt", lines);

        cli.refuses("fit @d.txt " + Objects.toString(options, "") + LEAST, words);
    }

    @Test
    void filesMayNameTheirColumnsDifferently() {
        lines("a.csv", "starttime,usertype,dock~1,a,b");
        lines("b.csv", "Start Time,User_Type,station~2,c,d");

        cli.refuses(
                "fit @a.csv @b.csv --time starttime --x usertype --y dock" + LEAST,
                "b.csv",
                "no column 'dock'",
                "'old|new'");
        assertThat(read("@a.csv @b.csv --time starttime --x usertype --y dock|station"))
                .isEqualTo("all,1,1 all,2,1 [a, c] [b, d]");
    }

    @Test
    void anOrderOfDayAndMonthFromAnotherFileIsWarnedOf() {
        lines("a.csv", "time,x,y~02/03/2019,a,b");
        lines("b.csv", "time,x,y~02/13/2019,a,b");

        assertThat(read("@a.csv @b.csv --period month")).isEqualTo("all,2019-02-01,2 [a] [b]");
        assertThat(said).contains("a.csv, line 2", "like the other files");
    }

    @Test
    void zipFilesAndFoldersGiveAllTheirTables() throws IOException {
        cli.write(
                "d.zip",
                zip(
                        "t/1.csv",
                        "x,y\na,b",
                        "t/2.jsonl",
                        "{\"x\":\"c\",\"y\":\"b\"}",
                        "README.txt",
                        "Hello",
                        "__MACOSX/t/._1.csv",
                        "\0\1"));
        lines("parts/source=S%C3%A3o+1/time=1/part-0.csv", "x,y~a,b");
        lines("parts/source=n/time=2/part-0.csv", "x,y~a,b");
        lines("parts/_SUCCESS", "");

        assertThat(read("@d.zip")).isEqualTo("all,1,2 [a, c] [b]");
        assertThat(said).contains("README.txt");
        assertThat(read("@parts")).contains("São+1,1,1", "n,2,1");
    }

    @Test
    void theMembersOfAZipFileShareOneLimit() throws IOException {
        String table = "x,y\n" + "a,b\n".repeat(150_000);
        cli.write("one.zip", zip("1.csv", table));
        cli.write("two.zip", zip("1.csv", table, "2.csv", table));

        assertThat(read("@one.zip --max-unpacked-mb 1")).startsWith("all,1,150000");
        cli.refuses("fit @two.zip --max-unpacked-mb 1" + LEAST, "two.zip/2.csv", "--max-unpacked-mb");
    }

    @ParameterizedTest
    @CsvSource({
        "GBK, 张伟, 绿茶",
        "GBK, 北京, tea",
        "GBK, 北京 Zürich, café",
        "Big5, 台北車站, 烏龍茶",
        "Shift_JIS, 佐藤, お茶",
        "Shift_JIS, 東京, tea",
        "windows-31j, 髙橋さん, コーヒー",
        "EUC-JP, さくら, 緑茶とコーヒー",
        "ISO-2022-JP, 佐藤, お茶",
        "EUC-KR, 서울특별시 강남구, 녹차 라떼",
        "windows-1252, Kim’s, it’s",
        "windows-1252, Ängel, 20 °C",
        "windows-1252, Größe, Übung"
    })
    void aFewWordsTellALegacyEncoding(String charset, String x, String y) {
        cli.write("d.csv", ("x,y\n" + x + "," + y + "\n").getBytes(Charset.forName(charset)));

        assertThat(read("@d.csv")).isEqualTo("all,1,1 [" + x + "] [" + y + "]");
    }

    @Test
    void inspectGivesACommandThatFits() {
        lines(
                "d.csv",
                "Event ID,Day,Clock,Team,Who,What,Qty~"
                        + IntStream.range(0, 30)
                                .mapToObj(n -> "e" + n + ",2019-07-" + (10 + n / 3) + ",9:" + (10 + n) + ",t" + n % 2
                                        + ",w" + n % 3 + ",o" + n % 5 + ",2")
                                .collect(Collectors.joining("~")));

        String shown = cli.ok("inspect @d.csv").out();

        assertThat(shown)
                .containsPattern("Event ID +id +30 +0 +e0 \\| e1")
                .containsPattern("Clock +time +time of day")
                .contains("60 events from 2 sources", "Periods: 10 of length day, from 2019-07-10 to 2019-07-19");
        assertThat(read(shown.replaceAll("(?s).*groupdyn fit | --out.*", "")))
                .startsWith("t0,2019-07-10,4")
                .endsWith("[w0, w1, w2] [o0, o1, o2, o3, o4]");
    }

    @Test
    void inspectSeesBothEndsOfALargeFileAndANumberedEdgeList() {
        cli.write(
                "d.txt",
                IntStream.range(0, 40_000)
                        .mapToObj(n -> n % 7 + " " + n % 11 + " ".repeat(90) + (1_500_000_000 + 1000 * n) + "\n")
                        .collect(Collectors.joining()));

        assertThat(cli.ok("inspect @d.txt").out())
                .contains(
                        "lines from all over",
                        "In the sample",
                        "from 2017-07-10 to 2018-10-15",
                        "--time 3 --x 1 --y 2 --no-header");
    }
}
