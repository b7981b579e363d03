package dev.lockstep.spec.tlc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.rmi.server.RMISocketFactory;

/** The main class of each TLC process. It keeps TLC's RMI port off the network. */
public final class TlcLauncher {
  /**
   * The system property that names a file for the state graph, or is empty to list only the actions
   * taken and the initial labels. Without it, TLC runs untouched.
   */
  static final String GRAPH_FILE = "lockstep.graph";

  private TlcLauncher() {}

  /** Takes TLC's own arguments. */
  public static void main(String[] arguments) throws Exception {
    RMISocketFactory.setSocketFactory(new LoopbackOnly());
    String graph = System.getProperty(GRAPH_FILE);
    if (graph == null) {
      tlc2.TLC.main(arguments);
    } else {
      System.exit(GraphWriter.check(arguments, graph.isEmpty() ? null : Path.of(graph)));
    }
  }

  private static final class LoopbackOnly extends RMISocketFactory {
    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
      return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
    }
  }
}
