import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import org.sparkproject.connect.grpc.Attributes;
import org.sparkproject.connect.grpc.Grpc;
import org.sparkproject.connect.grpc.Metadata;
import org.sparkproject.connect.grpc.ServerCall;
import org.sparkproject.connect.grpc.ServerCallHandler;
import org.sparkproject.connect.grpc.ServerInterceptor;
import org.sparkproject.connect.grpc.Status;

/**
 * Gives the Connect server of Spark 3 what that of Spark 4 has. With a token, every call must bring it. Without one, the
 * server answers as if it listened on the loopback address alone, which is where a port-forward arrives.
 *
 * <p>Janino compiles it, so it has no generics and no lambdas.
 */
public class ConnectGuard implements ServerInterceptor {
  private static final Metadata.Key AUTHORIZATION = Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final String token = System.getenv("SPARK_CONNECT_AUTHENTICATE_TOKEN");

  public ServerCall.Listener interceptCall(ServerCall call, Metadata headers, ServerCallHandler next) {
    Status refusal = token == null ? unlessLocal(call.getAttributes()) : unlessAuthenticated(headers);
    if (refusal == null) return next.startCall(call, headers);
    call.close(refusal, new Metadata());
    return new Deaf();
  }

  /** A service mesh's proxy calls from a loopback address too, but it calls the pod's own. */
  private Status unlessLocal(Attributes connection) {
    boolean isLocal =
        isLoopback(connection.get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR))
            && isLoopback(connection.get(Grpc.TRANSPORT_ATTR_LOCAL_ADDR));
    return isLocal ? null : Status.PERMISSION_DENIED.withDescription("This server is reached only by `sparkyard connect`.");
  }

  private static boolean isLoopback(Object address) {
    return address instanceof InetSocketAddress && ((InetSocketAddress) address).getAddress().isLoopbackAddress();
  }

  private Status unlessAuthenticated(Metadata headers) {
    String given = (String) headers.get(AUTHORIZATION);
    if (given == null) return Status.UNAUTHENTICATED.withDescription("The call has no token.");
    byte[] expected = ("Bearer " + token).getBytes(StandardCharsets.UTF_8);
    boolean matches = MessageDigest.isEqual(expected, given.getBytes(StandardCharsets.UTF_8));
    return matches ? null : Status.UNAUTHENTICATED.withDescription("The token is wrong.");
  }

  private static class Deaf extends ServerCall.Listener {}
}
