package org.wattledger.modbus;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FramingTest {

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Framing RTU = Framing.of(Transport.RTU);

    /** The UPM209 manual's examples, with the CRC low byte first as it travels. */
    static Stream<Arguments> manual() {
        return Stream.of(
                Arguments.of(Request.read(3, 0, 2), "010300000002C40B", "01030400039210669F", new int[] {3, 0x9210}),
                Arguments.of(
                        Request.read(3, 0x0E, 10),
                        "0103000E000AA40E",
                        "010314000009990000099F00000990000000190000099870C0",
                        new int[] {0, 2457, 0, 2463, 0, 2448, 0, 25, 0, 2456}),
                Arguments.of(
                        Request.writeRegisters(0x203C, 0, 3),
                        "0110203C00020400000003292E",
                        "0110203C00028A04",
                        new int[0]),
                Arguments.of(
                        Request.writeRegisters(0x204A, 0x522E, 0x5FD4),
                        "0110204A000204522E5FD4A73F",
                        "0110204A00026BDE",
                        new int[0]),
                Arguments.of(
                        Request.writeRegisters(0xF000, 0, 1),
                        "0110F00000020400000001366B",
                        "0110F000000272C8",
                        new int[0]));
    }

    @ParameterizedTest
    @MethodSource("manual")
    void speaksAsTheUpm209ManualDoes(Request request, String sent, String received, int[] registers) {
        byte[] bytes = HEX.parseHex(received);
        byte[] reply = RTU.nextReply(bytes, 0, bytes.length).pdu();

        assertThat(HEX.formatHex(RTU.wrap(0, 1, request.pdu()))).isEqualTo(sent);
        assertThat(request.fits(reply)).isTrue();
        assertThat(request.registers(reply)).isEqualTo(registers);
    }

    @Test
    void wrapsForTcpAndAscii() {
        byte[] pdu = Request.readOnce(4, 0xF101, 0x6C).pdu();

        assertThat(HEX.formatHex(RTU.wrap(0, 1, pdu))).isEqualTo("0104F101006C931B");
        assertThat(HEX.formatHex(Framing.of(Transport.TCP).wrap(0x0100, 1, pdu)))
                .isEqualTo("0100000000060104F101006C");
        assertThat(new String(Framing.of(Transport.ASCII).wrap(0, 1, pdu), US_ASCII))
                .isEqualTo(":0104F101006C9D\r\n");
    }

    @Test
    void aWriteMayBeAcknowledgedAsOneParameterButNotForAnotherAddress() {
        Request wiring = Request.writeRegisters(0x203C, 0, 3);

        assertThat(wiring.fits(HEX.parseHex("10203C0001"))).isTrue();
        assertThat(wiring.fits(HEX.parseHex("10203C0003"))).isFalse();
        assertThat(wiring.fits(HEX.parseHex("10203E0002"))).isFalse();
    }

    @Test
    void requestsBeyondTheProtocolAreNotMade() {
        assertThatIllegalArgumentException().isThrownBy(() -> Request.read(3, 0, 126));
        assertThatIllegalArgumentException().isThrownBy(() -> Request.read(3, 0xFFFF, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> Request.read(6, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> Request.writeRegister(0, 0x10000));
        assertThatIllegalArgumentException().isThrownBy(() -> Request.writeRegisters(0));
    }

    @ParameterizedTest
    @EnumSource
    void noPartOfAFrameIsAFrame(Transport transport) {
        Framing framing = Framing.of(transport);
        byte[] frame = framing.wrap(0, 9, HEX.parseHex("030400039210"));

        for (int length = 0; length < frame.length; length++) {
            assertThat(framing.nextReply(frame, 0, length)).isNull();
        }
        assertThat(framing.nextReply(frame, 0, frame.length).unit()).isEqualTo(9);
    }

    @ParameterizedTest
    @EnumSource(names = {"RTU", "ASCII"})
    void noFlippedBitChangesTheData(Transport transport) {
        Framing framing = Framing.of(transport);
        byte[] pdu = HEX.parseHex("0304ABCD9210");

        for (int bit = 0; bit < 8 * framing.frameLength(pdu.length); bit++) {
            byte[] frame = framing.wrap(0, 1, pdu);
            frame[bit / 8] ^= (byte) (1 << (bit % 8));
            Frame found = framing.nextReply(frame, 0, frame.length);
            assertThat(found == null ? pdu : found.pdu()).isEqualTo(pdu);
        }
    }

    @ParameterizedTest
    @EnumSource
    void randomBytesHoldNoReply(Transport transport) {
        Framing framing = Framing.of(transport);
        Request request = Request.read(3, 0, 2);
        var random = new Random(1);
        byte[] alphabet = "\0\0\0\1\3\4\20:0A\r\n".getBytes(US_ASCII);

        for (int run = 0; run < 5000; run++) {
            byte[] bytes = new byte[random.nextInt(40)];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = random.nextInt(4) == 0 ? (byte) random.nextInt() : alphabet[random.nextInt(alphabet.length)];
            }
            Frame asRequest = framing.nextRequest(bytes, 0, bytes.length);
            Frame asReply = framing.nextReply(bytes, 0, bytes.length);
            assertThat(asRequest == null || asRequest.end() <= bytes.length).isTrue();
            assertThat(asReply != null && asReply.unit() == 1 && request.fits(asReply.pdu()))
                    .isFalse();
        }
    }
}
