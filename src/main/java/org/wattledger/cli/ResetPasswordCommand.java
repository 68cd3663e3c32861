package org.wattledger.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import org.wattledger.access.Passwords;
import org.wattledger.message.Message;
import org.wattledger.message.Refusal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "reset-password", description = "Gives a user a new password and prints it. The server may be running.")
final class ResetPasswordCommand implements Callable<Integer> {

    @Parameters(paramLabel = "USER")
    String username;

    @Option(
            names = "--password-stdin",
            description = "Reads the new password from standard input instead of making one.")
    boolean fromInput;

    @Mixin
    DataOption data;

    @Override
    public Integer call() throws IOException {
        String password = fromInput
                ? Passwords.check(
                        "--password-stdin", new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine())
                : Passwords.generate();
        if (!StoredData.with(data.folder(), connection -> Passwords.reset(connection, username, password))) {
            throw Refusal.unavailable("cli.noUser", username);
        }
        System.out.println(
                fromInput
                        ? Message.of("cli.passwordSet", username)
                        : Message.of("cli.passwordReset", username, password));
        return 0;
    }
}
